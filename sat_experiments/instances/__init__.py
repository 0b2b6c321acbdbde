"""Where formulas come from: families, problems with a constraint model, and public files."""
