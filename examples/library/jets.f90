! A soft b has fallen into the jet of a hard bbar. IFN cancels it against its own antiquark, so the jet stays bbar.
program label_jets
  use flavjet
  implicit none
  double precision :: p(4, 3)
  integer :: jet_of(3), j
  type(flavjet_finder) :: finder
  type(flavjet_jet), allocatable :: jets(:)

  p(:, 1) = [0.8d0, 0.6d0, 0d0, 1d0]
  p(:, 2) = [1.2d0, 0.35d0, 0d0, 1.25d0]
  p(:, 3) = [100d0, 0d0, 0d0, 100d0]

  call flavjet_new(finder, "-a ifn --ptmin 20")
  call flavjet_find(finder, p, [-5, 5, -5], jets, jet_of)
  do j = 1, size(jets)
    print "(a, f0.2, a, i0)", "E ", jets(j)%p(4), ", net b ", jets(j)%flavour(5)
  end do
  print "(a, *(1x, i0))", "in jets", jet_of
  call flavjet_free(finder)
end program
