"""Builds the program c4 for each system, and packs it as a wheel or an archive. It needs only Python and the .NET SDK."""
