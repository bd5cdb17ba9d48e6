"""Starts a plan, and adds operations to one."""
