#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

/// A file that goes when the test ends.
struct Scratch {
  explicit Scratch(const std::string& name) : path(testing::TempDir() + "flavjet-" + std::to_string(getpid()) + name) {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove(path); }

  std::string path;
};

using Rows = std::vector<std::vector<double>>;

/// Stands for an empty cell or NaN, so that rows can be compared.
constexpr double no_value = -1e300;

/// The numbers of each jet of a file.
inline Rows rows_of_the_command(const std::string& options, const std::string& fields, const std::string& path) {
  const Scratch output("out");
  const std::string command = FLAVJET_COMMAND " -q -O csv --no-header --precision 17 --fields " + fields + " " +
                              options + " '" + path + "' -o '" + output.path + "'";
  EXPECT_EQ(std::system(command.c_str()), 0) << command;
  Rows rows;
  std::ifstream lines(output.path);
  for (std::string line; std::getline(lines, line);) {
    auto& row = rows.emplace_back();
    std::istringstream cells(line + ',');
    for (std::string cell; std::getline(cells, cell, ',');) {
      std::istringstream numbers(cell);
      if (cell.empty()) row.push_back(no_value);
      for (double number = 0; numbers >> number;) row.push_back(number);
    }
  }
  return rows;
}
