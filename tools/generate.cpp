#include <fstream>
#include <iostream>
#include <sstream>

#include "generated.hpp"

/// usage: flavjet-generate SOURCE_FOLDER OUTPUT_FOLDER
int main(int argc, char** argv) {
  using namespace flavjet::generated;
  if (argc != 3) return 2;
  std::ostringstream outline;
  outline << std::ifstream(std::string(argv[1]) + "/man/flavjet.1.in").rdbuf();
  if (!outline) return 1;
  for (const auto& [name, text] : {std::pair{"/man/flavjet.1", manual(outline.str())},
                                   {"/completions/flavjet.bash", bash_completion()},
                                   {"/completions/_flavjet", zsh_completion()},
                                   {"/completions/flavjet.fish", fish_completion()}}) {
    if (!(std::ofstream(std::string(argv[2]) + name) << text << std::flush)) {
      std::cerr << "cannot write " << argv[2] << name << '\n';
      return 1;
    }
  }
  return 0;
}
