"""Structure and kinematics of a planar linkage."""
