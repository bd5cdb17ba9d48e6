"""The sheets that tell people about a chosen option."""
