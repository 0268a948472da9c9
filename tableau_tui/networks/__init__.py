"""Problems that are networks or transportation tables."""
