from postproc.cli import main

main()
