"""The words that the app uses."""

GLOSSARY = {
    "Additive trait (T)": (
        "A property of a protein that is the sum of one contribution from each site."
    ),
    "Alignment": "Related sequences written one under another, so that each column is one site.",
    "APC": (
        "Average product correction. It removes what a pair of sites gets merely because each is "
        "coupled to everything."
    ),
    "Bias (γ)": (
        "How far the favoured trait T\\* is from the unselected average, in standard deviations."
    ),
    "Conservation": "How strongly a site prefers certain residues.",
    "Covariance": "How far two sites change together, or in opposite ways.",
    "Effect (Δ)": "How much a mutation at one site changes the trait.",
    "Effective sequences": (
        "How many independent sequences carry as much information as the weighted or related ones"
        " at hand."
    ),
    "Eigenvalue, spectrum": "The strength of a mode, and the list of all of them.",
    "Gauge": "What effects are measured from: one reference residue, or the site's average.",
    "GHI": "Generalised Hopfield inference: PCA after scaling every site to vary equally.",
    "ICA": "Independent component analysis. It unmixes blended modes into separate sectors.",
    "ICOD, ICOD+": (
        "Inverse covariance, off-diagonal: finds Δ from pairs of sites alone. ICOD+ corrects it "
        "for a few dominant sites."
    ),
    "Mode (eigenvector)": "A pattern of sites that vary together, with one number for each site.",
    "Mutational scan": "An experiment that mutates each site in turn and measures the result.",
    "PCA": "Principal component analysis. It finds the directions of most and least variance.",
    "Pseudocount (Λ)": (
        "A share of random sequences blended in, so that rare events do not dominate."
    ),
    "Recovery": "How closely an estimate matches the sizes of the true effects, from 0 to 1.",
    "SCA": "Statistical coupling analysis: covariance weighted by conservation.",
    "Sector": "The sites with large effects on a selected trait, which therefore evolve together.",
    "Selection strength (κ)": "How narrow the window of surviving trait values is.",
    "TP rate": "True positive rate: the share of the predicted top sites that are truly on top.",
}
