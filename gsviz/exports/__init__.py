"""Results as files. The page, the command line and the API all make them here."""
