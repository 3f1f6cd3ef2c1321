#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "cli/event_feed.hpp"

namespace flavjet {

/// Reads ahead to the first good event, and gives it with its weights' names. The batches that were read go to
/// `batches`.
std::optional<Event> first_event_with_names(EventFeed& feed, const Settings& settings,
                                            std::deque<std::vector<FedEvent>>& batches);

/// The event's weights that match any shell pattern, in its own order. A pattern matches the nominal weight only if it
/// spells its name out. Throws FileError if one matches nothing.
std::vector<std::string> matching_weights(const Event& event, const std::vector<std::string>& patterns);

}  // namespace flavjet
