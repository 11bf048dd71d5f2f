package org.headroom.results.internal;

import org.headroom.api.model.TransmissionLine;
import org.headroom.api.plan.LineFlow;

/** One line in one block, and the figures that follow from its flows. Hours count from 0. */
record LineBlock(TransmissionLine line, double newMw, LineFlow flow, Precision precision) {
  /** A plan that is proven to a gap may build a little more of a line than it ever uses. */
  private static final double FULL_WITHIN_SHARE = 1e-3;

  double forwardMw(int hour) {
    return flow.forwardMw().at(hour);
  }

  double backwardMw(int hour) {
    return flow.backwardMw().at(hour);
  }

  /** What it carries both ways together. */
  double carriedMwh() {
    return flow.forwardMw().sum() + flow.backwardMw().sum();
  }

  double lossesMwh() {
    return line.lossShare() * carriedMwh();
  }

  boolean touches(String zone) {
    return line.from().equals(zone) || line.to().equals(zone);
  }

  String otherEnd(String zone) {
    return line.from().equals(zone) ? line.to() : line.from();
  }

  /** What one of its ends receives, less what that end sends. Each bears half the loss. */
  double netImportMw(String end, int hour) {
    double half = line.lossShare() / 2;
    return (1 - half) * towardsMw(end, hour) - (1 + half) * towardsMw(otherEnd(end), hour);
  }

  private double towardsMw(String end, int hour) {
    return line.to().equals(end) ? forwardMw(hour) : backwardMw(hour);
  }

  double limitTowardsMw(String end) {
    if (line.to().equals(end)) {
      return line.capacityMw() + newMw;
    }
    return line.oneWay() ? 0 : line.reverseCapacityMw() + newMw;
  }

  /** Whether that end could be given more, or could send less. */
  boolean hasRoomTowards(String end, int hour) {
    return towardsMw(end, hour) - towardsMw(otherEnd(end), hour) < fullMw(limitTowardsMw(end));
  }

  /** Whether it carries power, and is at its limit either way or both ways together. */
  boolean isCongested(int hour) {
    double forward = limitTowardsMw(line.to());
    double backward = limitTowardsMw(line.from());
    return reaches(forwardMw(hour), forward)
        || reaches(backwardMw(hour), backward)
        || reaches(forwardMw(hour) + backwardMw(hour), Math.max(forward, backward));
  }

  private boolean reaches(double mw, double limitMw) {
    return limitMw > precision.negligibleMw() && mw >= fullMw(limitMw);
  }

  private double fullMw(double limitMw) {
    return limitMw - Math.max(precision.negligibleMw(), FULL_WITHIN_SHARE * limitMw);
  }
}
