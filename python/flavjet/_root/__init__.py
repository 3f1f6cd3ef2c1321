"""ROOT files, through uproot. Each layout has a file, and a row in files.py."""
