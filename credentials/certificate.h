// What is wrong with keys and certificates, of which gRPC says only that a handshake has failed.
//
// All arguments are in PEM, and a chain starts with its owner's certificate. Each function returns
// a clause for people, such as "the key does not belong to the certificate", or nothing if all is
// well.
#pragma once

#include <string>

namespace frustum {

// Why TLS cannot use this key with this chain. Dates are not looked at.
std::string ComplaintAboutIdentity(const std::string& chain, const std::string& key);

// Why these are not one or more whole certificates.
std::string ComplaintAboutCertificates(const std::string& certificates);

// Which certificate of a chain has expired or is not valid yet, with the date.
std::string ComplaintAboutDates(const std::string& chain);

// Why a client that trusts these authorities, or with none the system's, refuses a server's chain.
// Host names are not looked at.
std::string ComplaintAboutTrust(const std::string& chain, const std::string& authorities);

}  // namespace frustum
