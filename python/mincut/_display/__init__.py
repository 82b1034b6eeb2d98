"""Tables for notebooks, and pictures, which import matplotlib on use."""
