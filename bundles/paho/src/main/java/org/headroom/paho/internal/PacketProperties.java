package org.headroom.paho.internal;

import java.io.IOException;
import java.net.ProtocolException;
import org.jspecify.annotations.Nullable;

/** The few properties of a packet that Headroom uses. The others are read and dropped. */
final class PacketProperties {
  static final int SERVER_KEEP_ALIVE = 0x13;

  @Nullable String responseTopic;
  byte @Nullable [] correlation;
  String reasonString = "";
  @Nullable Long maximumPacketSize;
  @Nullable Long serverKeepAlive;

  /** Why the properties could not all be read. What follows them can be read all the same. */
  @Nullable String fault;

  private PacketProperties() {}

  /** Reads the properties that come next. A packet may end without any. */
  static PacketProperties read(PacketReader packet) throws IOException {
    PacketProperties properties = new PacketProperties();
    PacketReader list = packet.stretch(packet.remaining() == 0 ? 0 : packet.variableInteger());
    try {
      while (list.remaining() > 0) {
        properties.readOne(list);
      }
    } catch (ProtocolException e) {
      properties.fault = e.getMessage();
      list.skipRest();
    }
    return properties;
  }

  /** The identifiers and their types are those of section 2.2.2.2 of MQTT 5. */
  private void readOne(PacketReader list) throws IOException {
    int identifier = list.variableInteger();
    switch (identifier) {
      case 0x08 -> responseTopic = list.string();
      case 0x09 -> correlation = list.binary();
      case 0x1F -> reasonString = list.string();
      case 0x27 -> maximumPacketSize = list.integer(4);
      case SERVER_KEEP_ALIVE -> serverKeepAlive = list.integer(2);
      case 0x01, 0x17, 0x19, 0x24, 0x25, 0x28, 0x29, 0x2A -> list.integer(1);
      case 0x21, 0x22, 0x23 -> list.integer(2);
      case 0x02, 0x11, 0x18 -> list.integer(4);
      case 0x0B -> list.variableInteger();
      case 0x03, 0x12, 0x15, 0x16, 0x1A, 0x1C -> list.binary();
      case 0x26 -> {
        list.binary();
        list.binary();
      }
      default -> throw new ProtocolException("MQTT 5 has no property " + identifier);
    }
  }
}
