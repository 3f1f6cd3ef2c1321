/* A soft b has fallen into the jet of a hard bbar. IFN cancels it against its own antiquark, so the jet stays bbar. */
#include <flavjet/flavjet.h>
#include <stdio.h>

int main(void) {
  const flavjet_particle particles[] = {{0.8, 0.6, 0, 1, -5}, {1.2, 0.35, 0, 1.25, 5}, {100, 0, 0, 100, -5}};
  enum { count = 3, room = 10 };
  flavjet_jet jets[room];

  flavjet_finder* finder = flavjet_new("-a ifn -R 0.4 --ptmin 20");
  const int found = finder ? flavjet_find(finder, particles, count, jets, room, NULL) : -1;
  if (found < 0) fprintf(stderr, "%s\n", flavjet_error());
  for (int j = 0; j < found && j < room; ++j) {
    printf("E %.2f, net b %d, %d particles\n", jets[j].E, jets[j].flavour[FLAVJET_B], jets[j].n);
  }
  flavjet_free(finder);
  return found < 0;
}
