# The C and Fortran examples: PKG_CONFIG_PATH=PREFIX/lib/pkgconfig make
ifeq ($(origin FC),default)
FC = gfortran
endif

all: jets-c jets-fortran

jets-c: jets.c
	$(CC) $(CFLAGS) $< -o $@ $$(pkg-config --cflags --libs flavjet)

jets-fortran: jets.f90
	$(FC) $(FFLAGS) $$(pkg-config --variable=fortran_source flavjet) $< -o $@ $$(pkg-config --libs flavjet)
