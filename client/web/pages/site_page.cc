#include "client/web/pages/site_page.h"

#include <fmt/core.h>

#include "client/formats/html/html.h"

namespace frustum::client::web {

std::string HtmlOf(const SitePage& page, const std::vector<SiteLink>& links) {
  std::string head;
  for (const std::string& style : page.styles)
    head += fmt::format("<link rel=\"stylesheet\" href=\"{}\">\n", Escaped(style));
  for (const std::string& script : page.scripts)
    head += fmt::format("<script type=\"module\" src=\"{}\"></script>\n", Escaped(script));
  std::string bar;
  for (const SiteLink& link : links)
    bar += fmt::format("<a href=\"{}\"{}>{}</a>\n", Escaped(link.path),
                       link.path == page.path ? " aria-current=\"page\"" : "", Escaped(link.text));
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="/site.css">
{}</head>
<body>
<nav class="bar" aria-label="Pages">
<strong>Frustum</strong>
{}</nav>
<main>
{}</main>
</body>
</html>
)",
                     Escaped(page.title), head, bar, page.body);
}

}  // namespace frustum::client::web
