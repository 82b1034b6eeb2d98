"""One file for each public function: it checks the options, converts and calls Go."""
