#include <fmt/format.h>

#include "base/names.hpp"
#include "base/text.hpp"
#include "explain/explanation.hpp"
#include "write/table.hpp"

namespace flavjet {
namespace {

/// How many of a jet's splittings reach to where soft drop stops, and to the last with a flavour.
std::size_t telling_splittings(const ExplainedJet& jet, std::size_t rank,
                               const std::vector<const Account*>& labelling) {
  std::size_t count = jet.prongs ? *jet.prongs + 1 : jet.splittings.size();
  for (std::size_t i = count; i < jet.splittings.size(); ++i) {
    for (const Account* account : labelling) {
      const Splitting& own = account->jets[rank].splittings[i];
      if (own.harder.flavour != Flavour{} || own.softer.flavour != Flavour{}) count = i + 1;
    }
  }
  return count;
}

/// The rows of one jet, with a column for each of the accounts that give its branches flavours.
void add_rows(std::vector<TableRow>& rows, const ExplainedJet& jet, std::size_t rank,
              const std::vector<const Account*>& labelling, bool all) {
  const std::size_t count = all ? jet.splittings.size() : telling_splittings(jet, rank, labelling);
  for (std::size_t i = 0; i < count; ++i) {
    const Splitting& splitting = jet.splittings[i];
    TableRow& row = rows.emplace_back(TableRow{i == 0 ? std::to_string(rank) : ""});
    for (const double value : {splitting.z, splitting.delta, splitting.kt}) row.push_back(fmt::format("{:.3f}", value));
    for (const Account* account : labelling) {
      const Splitting& own = account->jets[rank].splittings[i];
      row.push_back(label(own.harder.flavour.value_or(Flavour{})) + ", " +
                    label(own.softer.flavour.value_or(Flavour{})));
    }
    std::string note = jet.prongs == i ? "<- soft drop stops " : "";
    if (i + 1 == count && !jet.prongs) note += "<- soft drop leaves one particle";
    if (i + 1 == count && count < jet.splittings.size())
      note += fmt::format("({} more below)", jet.splittings.size() - count);
    row.push_back(note);
  }
  if (count > 0) return;
  rows.emplace_back(rows.front().size()).front() = std::to_string(rank);
  rows.back().emplace_back("one particle");
}

}  // namespace

std::string splittings_text(const Explanation& explanation, bool all) {
  std::string text;
  std::vector<Algorithm> shown;
  for (std::size_t first = 0; first < explanation.accounts.size(); ++first) {
    const std::vector<ExplainedJet>& jets = explanation.accounts[first].jets;
    if (explanation.accounts[first].same_jets_as != first || jets.empty()) continue;
    std::vector<std::string> names;
    std::vector<const Account*> labelling;
    std::vector<TableRow> rows{{"jet", "z", "Delta", "kt"}};
    for (const Account& account : explanation.accounts) {
      if (account.same_jets_as != first) continue;
      shown.push_back(account.algorithm);
      names.push_back(printable(account.algorithm.name));
      if (account.algorithm.branches == Branches::no_value) continue;
      labelling.push_back(&account);
      rows.front().push_back(account.algorithm.name);
    }
    for (std::size_t rank = 0; rank < jets.size(); ++rank) add_rows(rows, jets[rank], rank, labelling, all);
    text += fmt::format(
        "\nInside the jets of {}: the splittings down the harder branch{}\n{}", list_choices(names, "and"),
        labelling.empty() ? "" : ", and both branches' flavours, harder first", aligned(rows, "rrrrl", "  "));
  }
  if (text.empty()) return text;
  text += fmt::format("\nSoft drop has zcut = {:g} and beta = {:g}.\n", explanation.soft_drop.zcut,
                      explanation.soft_drop.beta);
  const std::string lack = lack_of_branch_flavours(shown);
  return lack.empty() ? text : text + printable(lack) + ".\n";
}

}  // namespace flavjet
