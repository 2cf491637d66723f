from ifcfire.cli import main

main()
