"""The tables, sentences and pictures of the interior-point and ellipsoid methods."""
