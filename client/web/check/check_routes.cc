#include "client/web/check/check_routes.h"

#include <absl/strings/escaping.h>
#include <absl/strings/str_replace.h>

#include "client/formats/files/failure.h"
#include "client/formats/html/html.h"
#include "client/web/check/check_json.h"
#include "client/web/http/multipart.h"
#include "client/web/http/reply_head.h"
#include "frustum/contract.h"

namespace frustum::client::web {
namespace {

constexpr const char* kCheckPage =
#include "client/web/check/check.html.inc"
    ;
constexpr const char* kCheckStyle =
#include "client/web/check/check.css.inc"
    ;
constexpr const char* kCheckScript =
#include "client/web/check/check.js.inc"
    ;
constexpr const char* kChosenFilesScript =
#include "client/web/check/chosen_files.js.inc"
    ;

// A student's page has one script and one style, the same for everybody. Only those may run.
std::string PolicyForReports() {
  const std::string page = StudentPage("", {}, {});
  const auto hash_of = [&](const std::string& tag) {
    const size_t start = page.find("<" + tag + ">") + tag.size() + 2;
    const std::string text = page.substr(start, page.find("</" + tag + ">") - start);
    return "'sha256-" + absl::Base64Escape(absl::HexStringToBytes(AssetName(text))) + "'";
  };
  return ContentPolicy(hash_of("script"), hash_of("style"));
}

std::string BodyOfCheckPage(const Assignment& assignment, const Limits& limits) {
  std::string rows;
  for (const ReadyTest& test : assignment.tests())
    rows += fmt::format("<tr><td><code>{}</code></td><td>{}</td><td>{}</td></tr>\n",
                        Escaped(test.File()), Escaped(test.spec.name()), test.spec.points());
  return absl::StrReplaceAll(kCheckPage, {{"{{title}}", Escaped(assignment.spec().title())},
                                          {"{{rows}}", rows},
                                          {"{{most_mib}}", std::to_string(limits.upload_mib)},
                                          {"{{most_files}}", std::to_string(kMostParts)}});
}

bool WantsHtml(const Request& request) {
  request.AllowParameters({"format"});
  const std::string format = request.Parameter("format").value_or("json");
  if (format != "json" && format != "html")
    throw HttpError(400, "format is json or html, and not " + Quoted(format), "format");
  return format == "html";
}

}  // namespace

void AddSelfCheck(const SelfCheck& self_check, const Site& site, const Limits& limits,
                  Routes& routes) {
  const std::string& title = self_check.assignment().spec().title();
  const Fields policy = {{"Content-Security-Policy", PolicyForReports()}};
  const auto page_of = [&](const CheckedWork& work) {
    return StudentPage(title, work.graded.result, work.graded.pictures);
  };

  Reply page = HtmlReply(HtmlOf({.path = "/check",
                                 .title = title + ": self-check",
                                 .body = BodyOfCheckPage(self_check.assignment(), limits),
                                 .styles = {"/check/check.css"},
                                 .scripts = {"/check/check.js"}},
                                site.links));
  page.headers = policy;
  for (const char* path : {"/", "/check"})
    routes.Add({"GET", path, Lane::kAtOnce, [page](const Request&) { return page; }});
  routes.AddFile("/check/check.css", kCheckStyle);
  routes.AddFile("/check/check.js", kCheckScript);
  routes.AddFile("/check/chosen_files.js", kChosenFilesScript);

  const auto answer_page = [&, page_of](const Request& request) {
    const CheckedWork work = self_check.Check(request);
    return JsonReply(CheckJson(title, work.graded.result, work.notes, page_of(work)));
  };
  routes.Add({"POST", "/check", Lane::kCheck, answer_page, CheckIsUpload});

  const auto answer = [&, page_of, policy](const Request& request) {
    const CheckedWork work = self_check.Check(request);
    if (!WantsHtml(request)) return JsonReply(CheckJson(title, work.graded.result, work.notes, ""));
    Reply reply = HtmlReply(page_of(work));
    reply.headers = policy;
    return reply;
  };
  routes.Add({"POST", "/v1/check", Lane::kCheck, answer, [](const Request& request) {
                WantsHtml(request);
                CheckIsUpload(request);
              }});
}

void AddLackOfSelfCheck(Routes& routes) {
  const auto refuse = [](const Request&) -> Reply {
    throw HttpError(404, "this server has no assignment; it takes one with --assignment FILE");
  };
  routes.Add({"POST", "/v1/check", Lane::kAtOnce, refuse, refuse});
}

}  // namespace frustum::client::web
