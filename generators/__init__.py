"""Instance families, one to a file. A module here that declares a `Family` adds it to satx."""
