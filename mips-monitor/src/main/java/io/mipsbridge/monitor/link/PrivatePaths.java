package io.mipsbridge.monitor.link;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells whether only this user and the machine's administrator can change what is at a path. */
final class PrivatePaths {
  private static final Path THIS_PROCESS = Path.of("/proc/self");
  private static final int OTHERS_WRITE = 0022;
  private static final int STICKY = 01000;

  private PrivatePaths() {}

  /** Returns the path without symbolic links, or fails with what lets another user change it. */
  static Path require(Path path) throws IOException {
    return check(path, false);
  }

  /** As {@link #require}, for a folder that others may add to, as they may to /tmp. */
  static Path requireAsParent(Path folder) throws IOException {
    return check(folder, true);
  }

  private static Path check(Path path, boolean othersMayAdd) throws IOException {
    Path real = path.toRealPath();
    boolean unix = real.getFileSystem().supportedFileAttributeViews().contains("unix");
    Set<UserPrincipal> trusted = new HashSet<>(unix ? Set.of(thisUser()) : profileWriters());
    // In a user namespace the administrator's files do not show as root's.
    trusted.add(Files.getOwner(requireNonNull(real.getRoot())));
    // Whoever can rename a folder above it can put another in its place.
    for (Path step = real; step != null; step = step.getParent()) {
      boolean mayAdd = othersMayAdd || !step.equals(real);
      UserPrincipal owner = Files.getOwner(step);
      if (!trusted.contains(owner) && !(unix && Files.getAttribute(step, "unix:uid").equals(0))) {
        throw new FileSystemException(step + " belongs to " + owner.getName());
      }
      if (unix ? isOpenByMode(step, mayAdd) : !trusted.containsAll(writers(acl(step), mayAdd))) {
        throw new FileSystemException(step + " can be written by other users");
      }
    }
    return real;
  }

  // A container's user often has no name.
  private static UserPrincipal thisUser() throws IOException {
    return Files.exists(THIS_PROCESS)
        ? Files.getOwner(THIS_PROCESS)
        : THIS_PROCESS
            .getFileSystem()
            .getUserPrincipalLookupService()
            .lookupPrincipalByName(System.getProperty("user.name"));
  }

  private static boolean isOpenByMode(Path path, boolean othersMayAdd) throws IOException {
    int mode = (Integer) Files.getAttribute(path, "unix:mode");
    return (mode & OTHERS_WRITE) != 0 && !(othersMayAdd && (mode & STICKY) != 0);
  }

  // Windows gives a profile to its user, the system and the administrators, whose names vary with
  // the language.
  private static Set<UserPrincipal> profileWriters() throws IOException {
    return writers(acl(Path.of(System.getProperty("user.home"))), false);
  }

  private static List<AclEntry> acl(Path path) throws IOException {
    AclFileAttributeView view = Files.getFileAttributeView(path, AclFileAttributeView.class);
    List<AclEntry> entries = view == null ? List.of() : view.getAcl();
    if (entries.isEmpty()) {
      throw new FileSystemException(path + " has no access rights");
    }
    return entries;
  }

  /** Those whom a Windows access list lets change a file, or what a folder holds. */
  static Set<UserPrincipal> writers(List<AclEntry> acl, boolean othersMayAdd) {
    Set<AclEntryPermission> changes =
        EnumSet.of(
            AclEntryPermission.DELETE,
            AclEntryPermission.DELETE_CHILD,
            AclEntryPermission.WRITE_ACL,
            AclEntryPermission.WRITE_OWNER);
    if (!othersMayAdd) {
      changes.addAll(List.of(AclEntryPermission.WRITE_DATA, AclEntryPermission.APPEND_DATA));
    }
    return acl.stream()
        .filter(entry -> entry.type() == AclEntryType.ALLOW)
        .filter(entry -> !entry.flags().contains(AclEntryFlag.INHERIT_ONLY))
        .filter(entry -> !Collections.disjoint(entry.permissions(), changes))
        .map(AclEntry::principal)
        .collect(Collectors.toSet());
  }
}
