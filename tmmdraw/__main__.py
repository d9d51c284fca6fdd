from tmmdraw.cli import main

main()
