package io.mipsbridge.rsp;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Who may connect to any listener: this machine by loopback, and the networks that were named. */
public final class AllowedPeers implements Predicate<InetAddress> {
  public static final AllowedPeers LOOPBACK = new AllowedPeers(List.of());

  private static final Pattern CIDR = Pattern.compile("([^/]+)(?:/(\\d{1,3}))?");

  private final List<IpSubnetFilterRule> networks;

  /**
   * Each network is {@code ADDRESS/BITS} or one address. Names are never looked up.
   *
   * @throws IllegalArgumentException with the text that is neither
   */
  public AllowedPeers(List<String> networks) {
    this.networks = networks.stream().map(AllowedPeers::parse).toList();
  }

  private static IpSubnetFilterRule parse(String text) {
    Matcher match = CIDR.matcher(text);
    InetAddress base =
        match.matches() ? NetUtil.createInetAddressFromIpAddressString(match.group(1)) : null;
    int width = base == null ? 0 : Byte.SIZE * base.getAddress().length;
    int bits = base == null || match.group(2) == null ? width : Integer.parseInt(match.group(2));
    if (base == null || bits > width) {
      throw new IllegalArgumentException(
          "'" + text + "' is no network; write one as 192.168.1.0/24 or fd00::/8");
    }
    return new IpSubnetFilterRule(base, bits, IpFilterRuleType.ACCEPT);
  }

  /** Whether a listener on {@code address} is permitted at all. */
  public boolean permitListeningOn(InetAddress address) {
    return address.isLoopbackAddress() || !networks.isEmpty();
  }

  /** Throws {@link IllegalArgumentException}, with the remedy, if it is not. */
  public void requirePermissionToListenOn(InetAddress address) {
    if (!permitListeningOn(address)) {
      throw new IllegalArgumentException(
          "listening on "
              + address.getHostAddress()
              + " needs --allow CIDR, to say who may connect: there is no authentication");
    }
  }

  @Override
  public boolean test(InetAddress peer) {
    return peer.isLoopbackAddress()
        || networks.stream().anyMatch(network -> network.matches(new InetSocketAddress(peer, 0)));
  }
}
