#include "tests/fuzz/web_targets.h"

#include "client/formats/files/failure.h"
#include "client/formats/files/files.h"
#include "client/web/http/gate.h"
#include "client/web/http/reply_head.h"
#include "client/web/http/request_reader.h"
#include "client/web/render/parameters.h"

namespace frustum::test {
namespace {

namespace web = client::web;

void CheckNamesStayInside(const web::Request& request) {
  for (const web::UploadedFile& file : web::FilesOf(request)) {
    if (!client::StaysInside(file.name)) throw std::logic_error("a name leads out: " + file.name);
    web::HeadOf({.headers = {{"Content-Disposition", web::AttachmentCalled(file.name)}}}, 0, true);
  }
}

// In pieces whose size follows from the bytes, as a network might deliver them.
void ReadHttpRequest(const std::string& bytes) {
  using Stage = web::RequestReader::Stage;
  using enum web::RenderParameter::Kind;
  static const web::Gate kGate({.proxies = {"a.example"}, .tokens = {"secret"}});
  std::atomic<int64_t> room = 1 << 20;
  web::RequestReader reader(room);
  const size_t piece = 1 + bytes.size() % 97;
  std::string unread;
  for (size_t start = 0; start < bytes.size() && reader.stage() != Stage::kDone; start += piece) {
    unread += bytes.substr(start, piece);
    unread.erase(0, reader.Read(unread));
    if (reader.stage() == Stage::kHeadDone) reader.ExpectBody(4096);
    unread.erase(0, reader.Read(unread));
  }
  if (reader.stage() != Stage::kDone) throw web::HttpError(400, "it ends early");
  web::Request& request = reader.request();
  request.body = reader.body().Bytes();
  kGate.CheckSource(request);
  if (!kGate.IsSignedIn(request)) kGate.SignIn(request);
  web::RenderJobOf(request, {{"size", kText},
                             {"format", kText},
                             {"shadows", kSwitch},
                             {"depth", kOutput},
                             {"cameras", kUploadedFile}});
}

void ReadMultipart(const std::string& bytes) {
  const size_t end = std::min(bytes.find('\n'), bytes.size());
  // A copy of just its size, so that a read past the end is seen.
  const std::vector<char> body(bytes.begin() + static_cast<ptrdiff_t>(end), bytes.end());
  CheckNamesStayInside(
      {.headers = {{"content-type", bytes.substr(0, end)}}, .body = {body.data(), body.size()}});
}

std::function<void(const std::string&)> RefusingAsBadInput(void (*read)(const std::string&)) {
  return [read](const std::string& bytes) {
    try {
      read(bytes);
    } catch (const web::HttpError& error) {
      client::BadInput("{}", web::ErrorReply(error).body);
    }
  };
}

}  // namespace

std::map<std::string, FuzzTarget> WebTargets() {
  return {
      {"http_request",
       {RefusingAsBadInput(ReadHttpRequest),
        {"POST /v1/render?size=4x3&shadows&depth=d%20.npy&cameras=a/b&format=png HTTP/1.1\r\n"
         "Host: [::1]:80\r\nOrigin: https://a.example\r\nAuthorization: Bearer secret\r\n"
         "Transfer-Encoding: chunked\r\n\r\n2;x=y\r\nab\r\n0\r\nTrailer: z\r\n\r\n",
         "POST /session HTTP/1.0\r\nCookie: a=b; frustum_pass=c\r\nContent-Length: 12\r\n\r\n"
         "token=secret"}}},
      {"multipart",
       {RefusingAsBadInput(ReadMultipart),
        {"multipart/form-data; boundary=\"b\"\n\r\n--b\r\n"
         "Content-Disposition: form-data; name=\"file\"; filename=\"a\\b \\\"%22.obj\"\r\n\r\nv\r\n"
         "--b \r\nContent-Disposition: form-data; name=file; filename*=UTF-8''%C3%A9/./c\r\n"
         "Content-Transfer-Encoding: binary\r\n\r\n\r\n--b--\r\n"}}}};
}

}  // namespace frustum::test
