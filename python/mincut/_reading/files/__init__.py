"""What all file formats share: unpacking, text, tables of text, and telling formats apart."""
