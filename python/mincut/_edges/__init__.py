"""The one way from columns of edges to a graph in rows."""
