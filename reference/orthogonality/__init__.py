"""What the weights and norms of all families share. Each family's own are in its class."""
