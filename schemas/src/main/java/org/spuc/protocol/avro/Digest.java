package org.spuc.protocol.avro;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.BidCurve;
import org.spuc.model.BranchLimit;
import org.spuc.model.Demand;
import org.spuc.model.LoadBid;
import org.spuc.model.Transfer;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;

/**
 * Short names for contents: the first 16 bytes of their SHA-256, in hexadecimal. A body is hashed
 * in the schema of release 0.1.0, whatever fields have been added since, so that agents of every
 * release give it the same digest. What that release cannot take part in, which is stores, reserve
 * markets and DC links, is hashed in the schema of release 0.2.0.
 */
public final class Digest {
  private static final Codec<Message> BIDS =
      new Codec<>(Message.class, Schemas.digested(Topic.BIDS));
  private static final Codec<Message> GRIDS =
      new Codec<>(Message.class, Schemas.digested(Topic.GRID));
  private static final Codec<Message> EXTENDED_BIDS =
      new Codec<>(Message.class, Schemas.digestedExtended(Topic.BIDS));
  private static final Codec<Message> EXTENDED_GRIDS =
      new Codec<>(Message.class, Schemas.digestedExtended(Topic.GRID));

  private static final Codec<Curves> CURVES = new Codec<>(Curves.class, Schemas.digestedCurves());

  /** The curves of each unit of a bid, and then the curve of each hour of each unit. */
  record Curves(List<List<BidCurve>> curves, List<List<Integer>> curveOfHour) {}

  private static final Codec<HourlyGrid> HOURLY_GRIDS =
      new Codec<>(HourlyGrid.class, Schemas.digestedBranchLimits());

  /**
   * Hourly limits change the digest, so that a worker that would overlook them finds no such grid.
   */
  record HourlyGrid(String digestWithout, List<BranchLimit> branchLimits) {}

  private static final Codec<DesignedGrid> DESIGNED_GRIDS =
      new Codec<>(DesignedGrid.class, Schemas.digestedSlopesAndTransfers());

  /** So do load bids that slope, and transfer limits. */
  record DesignedGrid(String digestWithout, List<Double> rises, List<Transfer> transfers) {}

  private Digest() {}

  public static String of(Bid bid) {
    return of(BIDS.encode(alone(bid)));
  }

  /** The digest of what release 0.1.0 did not have in a bid; null if it has none of that. */
  public static @Nullable String ofCurves(Bid bid) {
    if (!bid.useLimits().isEmpty() || bid.followsDesign()) {
      Bid without = new Bid(bid.units(), bid.misses(), bid.stores());
      return ofId(ofCurves(without) + bid.useLimits() + bid.filed() + bid.followsDesign());
    }
    if (!bid.stores().isEmpty() || bid.units().stream().anyMatch(unit -> unit.reserve() != null)) {
      return of(EXTENDED_BIDS.encode(alone(bid)));
    }
    if (bid.units().stream()
        .allMatch(unit -> unit.curves().isEmpty() && unit.curveOfHour().isEmpty())) {
      return null;
    }
    return of(
        CURVES.encode(
            new Curves(
                bid.units().stream().map(UnitBid::curves).toList(),
                bid.units().stream().map(UnitBid::curveOfHour).toList())));
  }

  public static String of(GridPublished grid) {
    String without = of((grid.extended() ? EXTENDED_GRIDS : GRIDS).encode(alone(grid)));
    Demand demand = grid.demand();
    String hourly =
        demand.branchLimits().isEmpty()
            ? without
            : of(HOURLY_GRIDS.encode(new HourlyGrid(without, demand.branchLimits())));
    return demand.slopes() || !demand.transfers().isEmpty()
        ? of(
            DESIGNED_GRIDS.encode(
                new DesignedGrid(
                    hourly,
                    demand.slopes()
                        ? demand.bids().stream().map(LoadBid::rise).toList()
                        : List.of(),
                    demand.transfers())))
        : hourly;
  }

  /** The envelope is left blank, so that a body has one digest in every run and round. */
  private static Message alone(Body body) {
    return new Message("", 0, "", null, body);
  }

  /** The digest of a unit's id. */
  public static String ofId(String id) {
    return of(id.getBytes(StandardCharsets.UTF_8));
  }

  public static String of(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
