"""Pictures of cuts and cacti. Nothing here imports matplotlib, networkx or scipy until it draws."""
