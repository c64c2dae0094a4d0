"""The figures and claims of Wang, Bitbol and Wingreen (2019), redrawn and checked."""
