"""Sector Explorer. Run with `sector app` or `streamlit run app.py`."""

from pages.parts import frame

frame.navigation().run()
