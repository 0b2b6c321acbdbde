"""The bundled studies. This file makes the folder install with the package."""
