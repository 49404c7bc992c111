"""`python -m bim_shearwall`"""

from bim_shearwall.cli.main import main

if __name__ == "__main__":
    main()
