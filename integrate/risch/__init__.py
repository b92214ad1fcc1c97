"""The decision procedure. It sees towers, never expression trees."""
