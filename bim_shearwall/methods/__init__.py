"""One wall and its shear to a capacity and forces."""
