"""Decision diagrams of complex matrices and vectors, after Friedl and Kabódi."""
