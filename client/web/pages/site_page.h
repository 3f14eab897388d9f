#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frustum::client::web {

// A link in the bar at the top of every page.
struct SiteLink {
  std::string path, text;
};

struct SitePage {
  std::string path, title;
  std::string_view body;  // Trusted HTML, for inside <main>.
  // The paths of built-in files. Pages can have no inline script and no inline style. Each script
  // is a module, and they run in this order.
  std::vector<std::string> styles, scripts;
};

// The whole document, with /site.css and the bar.
std::string HtmlOf(const SitePage& page, const std::vector<SiteLink>& links);

}  // namespace frustum::client::web
