#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "explain/display.hpp"

namespace flavjet {
namespace {

using Anchor = Font::Anchor;

constexpr std::size_t pointing_up = 2;
constexpr std::size_t pointing_down = 4;
const Paint flavourless_jet{.stroke = "#777777", .fill = "#999999", .opacity = 0.18};
const Paint flavoured_jet{.stroke = "#0072B2", .fill = "#56B4E9", .width = 1.5, .opacity = 0.3};
const Paint relabelled_jet{.stroke = "#D55E00", .fill = "#E69F00", .width = 2, .opacity = 0.35};
const Paint in_jet{.fill = "#222222", .opacity = 0.55};
const Paint outside_jets{.fill = "#999999", .opacity = 0.55};
const Paint flavoured_particle{.stroke = "white", .fill = "#009E73"};
const Paint link{.stroke = "#CC79A7", .width = 2.5, .dashes = "6 3"};

double dot_radius(double hardness) { return std::clamp(1.5 * std::cbrt(hardness), 0.7, 12.0); }

/// By the sign of the heaviest quark.
bool is_anti(const Flavour& flavour) {
  return *std::find_if(flavour.net.rbegin(), flavour.net.rend(), [](int n) { return n != 0; }) < 0;
}

class Panel {
 public:
  Panel(Svg& svg, const Explanation& explanation, const Account& account, Axes axes)
      : svg_(svg), explanation_(explanation), account_(account), axes_(std::move(axes)) {}

  void draw() {
    svg_.text({axes_.box.left, axes_.box.top - 31}, verbatim(account_.algorithm.name), {.size = 17, .bold = true});
    svg_.text({axes_.box.left, axes_.box.top - 12}, describe_jets(), {.size = 13});
    svg_.begin_clip(axes_.box);
    const std::vector<Outline> outlines = jet_outlines(explanation_, account_, axes_);
    for (std::size_t jet = 0; jet < outlines.size(); ++jet) {
      const Paint& paint = paint_of(account_.jets[jet]);
      svg_.path(outlines[jet].inside, {.fill = paint.fill, .opacity = paint.opacity});
      svg_.path(outlines[jet].edge, {.stroke = paint.stroke, .width = paint.width});
    }
    draw_particles();
    draw_links();
    draw_flavoured_particles();
    svg_.end_clip();
    axes_.draw(svg_);
    draw_labels();
  }

 private:
  static const Paint& paint_of(const ExplainedJet& jet) {
    return jet.flavour != jet.plain_sum ? relabelled_jet : jet.flavour.any() ? flavoured_jet : flavourless_jet;
  }

  std::string describe_jets() const {
    const JetDefinition& definition = account_.algorithm.definition;
    std::vector<std::string> parts;
    if (explanation_.geometry.is_pp() || definition.exclusive == 0)
      parts.push_back(fmt::format("R = {:g}", definition.radius));
    if (account_.algorithm.on_stable_jets) parts.emplace_back("stable jets");
    if (account_.jets.empty()) parts.emplace_back("no jet passes the cuts");
    return fmt::format("{}", fmt::join(parts, ", "));
  }

  Xy at(const FourMomentum& p, double turns = 0) const {
    return axes_.at(explanation_.geometry.is_pp() ? p.rapidity() : p.theta(), shown_phi(p) + turns * two_pi);
  }

  double shown_phi(const FourMomentum& p) const {
    return p.phi() - two_pi * std::floor((p.phi() - axes_.y.low) / two_pi);
  }

  void draw_particles() {
    const auto& particles = explanation_.event.particles;
    std::vector<char> clustered(particles.size());
    for (const ExplainedJet& jet : account_.jets) {
      for (const Index i : jet.constituents) clustered[i] = 1;
    }
    for (std::size_t i = 0; i < particles.size(); ++i) {
      const FourMomentum& p = particles[i].p;
      if (!axes_.box.holds(at(p)) || (!account_.has_particle[i] && clustered[i] == 0)) continue;
      svg_.circle(at(p), dot_radius(explanation_.geometry.hardness(p)), clustered[i] != 0 ? in_jet : outside_jets);
    }
  }

  /// Across the ends of the φ axis if that is shorter.
  void draw_links() {
    for (const Decision& decision : account_.decisions) {
      const bool both_flavoured = decision.a.flavour.any() && decision.b.flavour.any();
      const bool cancel = decision.kind == Decision::Kind::neutralise || decision.kind == Decision::Kind::annihilate ||
                          (decision.kind == Decision::Kind::merge && both_flavoured && decision.result.flavour.none());
      if (!cancel) continue;
      const double turns = std::round((shown_phi(decision.a.p) - shown_phi(decision.b.p)) / two_pi);
      svg_.line({at(decision.a.p), at(decision.b.p, turns)}, link);
      if (turns != 0) svg_.line({at(decision.a.p, -turns), at(decision.b.p)}, link);
    }
  }

  void draw_flavoured_particles() {
    for (std::size_t i = 0; i < explanation_.flavours.size(); ++i) {
      const Particle& particle = explanation_.event.particles[i];
      if (explanation_.flavours[i].none() || !account_.has_particle[i] || !axes_.box.holds(at(particle.p))) continue;
      svg_.marker(at(particle.p), is_anti(explanation_.flavours[i]) ? pointing_down : pointing_up, 5.5,
                  flavoured_particle);
      names_.push_back(&particle);
      taken_.push_back({at(particle.p).x - 6, at(particle.p).y - 6, 12, 12});
    }
  }

  /// Puts text at the first free place of several around a point. If none is free, text that is not `needed` goes.
  void place(Xy near, double gap, const std::string& text, Font font, bool needed) {
    const Xy size{0.9 * text_width(text, font.size), font.size};
    std::optional<Box> free;
    double further = 0;
    for (int ring = 0; ring < (needed ? 6 : 1) && !free; ++ring) {
      further = 12.0 * ring;
      const Xy step{gap + size.x / 2 + 2 + further, gap + size.y / 2 + 2 + further};
      for (const auto [dx, dy] :
           {Xy{0, -1}, Xy{0, 1}, Xy{1, 0}, Xy{-1, 0}, Xy{0.8, -0.8}, Xy{-0.8, -0.8}, Xy{0.8, 0.8}, Xy{-0.8, 0.8}}) {
        const Box box{near.x + dx * step.x - size.x / 2, near.y + dy * step.y - size.y / 2, size.x, size.y};
        const bool inside = axes_.box.holds({box.left, box.top}) && axes_.box.holds({box.right(), box.bottom()});
        if (!free && inside && std::ranges::none_of(taken_, [&](const Box& other) { return box.overlaps(other); }))
          free = box;
      }
    }
    if (!free && !needed) return;
    const Box box = taken_.emplace_back(free.value_or(Box{near.x - size.x / 2, near.y, size.x, size.y}));
    if (further > 0) {
      svg_.line({near, {std::clamp(near.x, box.left, box.right()), std::clamp(near.y, box.top, box.bottom())}},
                {.stroke = font.colour});
    }
    font.anchor = Anchor::middle;
    font.halo = true;
    svg_.text(box.centre(), text, font);
  }

  void draw_labels() {
    constexpr std::size_t most_labels = 60;
    names_.resize(std::min(names_.size(), most_labels));
    for (const Particle* particle : names_)
      place(at(particle->p), 6, particle_symbol(particle->pdg), {.size = 14, .colour = "#00694d"}, false);
    // A label over another jet would seem to be that jet's.
    const double pixels =
        axes_.box.height / (axes_.y.high - axes_.y.low) * std::min(account_.algorithm.definition.radius, 0.6);
    for (const ExplainedJet& jet : account_.jets)
      taken_.push_back({at(jet.p).x - pixels, at(jet.p).y - pixels, 2 * pixels, 2 * pixels});
    for (std::size_t i = 0; i < std::min(account_.jets.size(), most_labels); ++i) {
      const ExplainedJet& jet = account_.jets[i];
      const std::string plain = jet.flavour == jet.plain_sum ? "" : fmt::format(" (sum {})", label(jet.plain_sum));
      const std::string colour = jet.flavour.none() && plain.empty() ? "#555555" : paint_of(jet).stroke;
      if (axes_.box.holds(at(jet.p)))
        place(at(jet.p), pixels, fmt::format("{}: {}{}", i, label(jet.flavour), plain),
              {.size = 14, .colour = colour, .bold = true}, true);
    }
  }

  Svg& svg_;
  const Explanation& explanation_;
  const Account& account_;
  Axes axes_;
  std::vector<const Particle*> names_;
  std::vector<Box> taken_;
};

std::string describe_cuts(const ClusteringSetup& setup) {
  std::vector<std::string> cuts;
  if (setup.exclusive > 0) cuts.push_back(fmt::format("exclusive N = {}", setup.exclusive));
  if (setup.ycut > 0) cuts.push_back(fmt::format("y_{{cut}} = {:g}", setup.ycut));
  if (setup.cuts.ptmin > 0) cuts.push_back(fmt::format("p_{{t}} \u2265 {:g} GeV", setup.cuts.ptmin));
  if (setup.cuts.emin > 0) cuts.push_back(fmt::format("E \u2265 {:g} GeV", setup.cuts.emin));
  if (setup.cuts.ymax < infinity) cuts.push_back(fmt::format("|y| \u2264 {:g}", setup.cuts.ymax));
  if (setup.etamax < infinity) cuts.push_back(fmt::format("|\u03b7| \u2264 {:g}", setup.etamax));
  return cuts.empty() ? "no cuts on jets" : fmt::format("jets with {}", fmt::join(cuts, ", "));
}

void draw_key(Svg& svg, const Explanation& explanation) {
  const Font font{.size = 13};
  Xy at{28, 70};
  const auto caption = [&](const std::string& text) {
    svg.text({at.x + 14, at.y}, text, font);
    at.x += 0.85 * text_width(text, font.size) + 46;
  };
  for (const auto& [paint, text] : {std::pair{flavourless_jet, "flavourless jet"},
                                    {flavoured_jet, "flavoured jet"},
                                    {relabelled_jet, "label differs from the plain sum"}}) {
    svg.circle(at, 8, paint);
    caption(text);
  }
  at = {28, 93};
  for (const auto& [shape, text] : {std::pair{pointing_up, "has a quark"}, {pointing_down, "has an antiquark"}}) {
    svg.marker(at, shape, 5.5, flavoured_particle);
    caption(text);
  }
  svg.line({{at.x - 14, at.y}, {at.x + 10, at.y}}, link);
  caption("flavours that cancel");
  at = {28, 116};
  for (const double hardness : {1, 10, 100}) {
    svg.circle(at, dot_radius(hardness), in_jet);
    caption(fmt::format("{} = {:g} GeV", hardness_name(explanation.geometry.collider()), hardness));
  }
  svg.circle(at, dot_radius(10), outside_jets);
  caption("in no jet");
}

}  // namespace

std::string event_display(const Explanation& explanation, const ClusteringSetup& setup, const std::string& input) {
  const std::size_t panels = explanation.accounts.size();
  const std::size_t columns = std::min<std::size_t>(panels, panels > 4 ? 3 : 2);
  const std::size_t rows = (panels + columns - 1) / columns;
  const auto [polar, around] = display_window(explanation);
  // In pp both axes have one scale, so that round jets look round.
  constexpr double height = 400;
  const double width = explanation.geometry.is_pp()
                           ? std::round(height * (polar.high - polar.low) / (around.high - around.low))
                           : height;
  const Xy cell{width + 100, height + 107};
  constexpr double top = 134;

  const std::string title = fmt::format("Event {} (number {}), {} particles", explanation.index, explanation.number,
                                        explanation.flavours.size());
  const std::string settings = fmt::format("{}; {}", input, describe_cuts(setup));
  Svg svg(std::max({600.0, cell.x * static_cast<double>(columns), 0.85 * text_width(settings, 14) + 40}),
          top + cell.y * static_cast<double>(rows), title);
  svg.text({20, 20}, title, {.size = 17});
  svg.text({20, 43}, settings, {.size = 14});
  draw_key(svg, explanation);
  for (std::size_t i = 0; i < panels; ++i) {
    const std::size_t row = i / columns;
    const Box box{cell.x * static_cast<double>(i % columns) + 80, top + cell.y * static_cast<double>(row) + 49, width,
                  height};
    Panel(svg, explanation, explanation.accounts[i], {box, polar, around}).draw();
  }
  return svg.document();
}

}  // namespace flavjet
