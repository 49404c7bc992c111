"""The content of the calculation package, apart from any file format. HTML and PDF both print it."""
