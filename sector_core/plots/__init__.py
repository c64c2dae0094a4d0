"""Results in, Plotly figures or 3D scenes out."""
