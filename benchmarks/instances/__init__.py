"""The graphs that are measured: where they come from, and their store on disk."""
