"""The kinds of figure and table. A module here that declares a `PlotKind` adds it to satx."""
