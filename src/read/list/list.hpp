#pragma once

#include <memory>
#include <utility>

#include "read/event_text.hpp"
#include "read/list/comment_weight.hpp"
#include "read/list/layout.hpp"

namespace flavjet {

struct ListPreamble : Preamble {
  explicit ListPreamble(ListLayout of_rows, std::optional<CommentWeight> of_event = {})
      : Preamble(Format::text), layout(std::move(of_rows)), weight(std::move(of_event)) {}

  ListLayout layout;
  std::optional<CommentWeight> weight;  ///< From the comment that begins the event.
};

std::unique_ptr<Cutter> make_list_cutter(LineBuffer& buffer, const ReadOptions& options);
Event parse_particle_list(const EventText& text, const ReadOptions& options);

}  // namespace flavjet
