"""Special Design Provisions for Wind and Seismic, 2015 and 2021."""
