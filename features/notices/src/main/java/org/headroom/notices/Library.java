package org.headroom.notices;

import java.util.List;

/**
 * A library that is shipped without a licence file.
 *
 * @param prefix how the name of its jar begins, or the path of its classes inside a bundle of ours
 * @param source where its source code is
 */
record Library(String prefix, String name, Licence licence, String holder, String source) {
  /** The jar {@code natives} holds OR-Tools' native libraries, with all that they are built on. */
  private static final List<Library> ALL =
      List.of(
          new Library(
              "picocli",
              "picocli",
              Licence.APACHE_2,
              "Remko Popma",
              "https://github.com/remkop/picocli"),
          new Library(
              "netty-",
              "Netty",
              Licence.APACHE_2,
              "The Netty Project",
              "https://github.com/netty/netty"),
          new Library(
              "jctools-",
              "JCTools",
              Licence.APACHE_2,
              "The JCTools authors",
              "https://github.com/JCTools/JCTools"),
          new Library(
              "pem-keystore",
              "PEM KeyStore",
              Licence.EPL_1,
              "Red Hat Inc. and others",
              "https://github.com/ctron/pem-keystore"),
          new Library(
              "asn-one",
              "asn-one",
              Licence.APACHE_2,
              "Jeroen van Erp",
              "https://github.com/hierynomus/asn-one"),
          new Library(
              "jakarta.transaction-",
              "Jakarta Transactions API",
              Licence.EPL_2,
              "Oracle and contributors to the Eclipse Foundation",
              "https://github.com/jakartaee/transactions"),
          new Library(
              "fastexcel-",
              "fastexcel",
              Licence.APACHE_2,
              "Dhatim",
              "https://github.com/dhatim/fastexcel"),
          new Library(
              "org/eclipse/paho/",
              "Eclipse Paho",
              Licence.EPL_2,
              "IBM Corp. and others",
              "https://github.com/eclipse-paho/paho.mqtt.java"),
          new Library(
              "ortools-",
              "OR-Tools",
              Licence.APACHE_2,
              "Google LLC",
              "https://github.com/google/or-tools"),
          new Library(
              "protobuf-",
              "Protocol Buffers",
              Licence.BSD_3,
              "Google Inc.",
              "https://github.com/protocolbuffers/protobuf"),
          new Library(
              "natives",
              "OR-Tools",
              Licence.APACHE_2,
              "Google LLC",
              "https://github.com/google/or-tools"),
          new Library(
              "natives",
              "HiGHS",
              Licence.MIT,
              "The HiGHS developers",
              "https://github.com/ERGO-Code/HiGHS"),
          new Library(
              "natives",
              "SCIP and SoPlex",
              Licence.APACHE_2,
              "Zuse Institute Berlin",
              "https://github.com/scipopt"),
          new Library(
              "natives",
              "COIN-OR Cbc, Cgl, Clp, CoinUtils and Osi",
              Licence.EPL_2,
              "IBM Corp. and others",
              "https://github.com/coin-or"),
          new Library(
              "natives",
              "Abseil",
              Licence.APACHE_2,
              "The Abseil Authors",
              "https://github.com/abseil/abseil-cpp"),
          new Library(
              "natives",
              "Protocol Buffers",
              Licence.BSD_3,
              "Google Inc.",
              "https://github.com/protocolbuffers/protobuf"),
          new Library(
              "natives",
              "utf8_range",
              Licence.MIT,
              "Yibo Cai and Google LLC",
              "https://github.com/protocolbuffers/utf8_range"),
          new Library(
              "natives", "RE2", Licence.BSD_3, "The RE2 Authors", "https://github.com/google/re2"),
          new Library(
              "natives",
              "Eigen",
              Licence.MPL_2,
              "The Eigen authors",
              "https://gitlab.com/libeigen/eigen"),
          new Library(
              "natives",
              "zlib",
              Licence.ZLIB,
              "Jean-loup Gailly and Mark Adler",
              "https://zlib.net"),
          new Library(
              "natives", "bzip2", Licence.BZIP2, "Julian Seward", "https://sourceware.org/bzip2"));

  static List<Library> in(String jarOrClass) {
    return ALL.stream().filter(library -> jarOrClass.startsWith(library.prefix())).toList();
  }

  String describe() {
    return name + ", " + licence.spdx + ", copyright " + holder + ". Source: " + source;
  }
}
