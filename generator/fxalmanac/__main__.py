from fxalmanac.cli.main import main

main()
