package io.mipsbridge.monitor.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriverFolderTest {
  @TempDir Path root;

  private Path folder(String name, int mode) throws IOException {
    return Files.setAttribute(Files.createDirectory(root.resolve(name)), "unix:mode", mode);
  }

  @Test
  void eachBridgeGetsItsOwnInASharedFolderAndLeavesNothing() throws IOException {
    Path shared = folder("tmp", 01777);
    try (DriverFolder one = DriverFolder.in(shared);
        DriverFolder other = DriverFolder.in(shared)) {
      assertThat(one.path()).isDirectory().isNotEqualTo(other.path());
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(one.path())))
          .isEqualTo("rwx------");
    }
    assertThat(shared).isEmptyDirectory();
    assertThatThrownBy(() -> PrivatePaths.require(shared)).hasMessageContaining("other users");
  }

  @ParameterizedTest
  @ValueSource(ints = {0777, 0775, 0757})
  void aFolderThatOthersCanRenameIsRefusedHoweverItIsReached(int mode) throws IOException {
    Path open = folder("open", mode);
    Path below = folder("open/mine", 0700);
    for (Path parent : List.of(open, below, Files.createSymbolicLink(root.resolve("l"), below))) {
      assertThatThrownBy(() -> DriverFolder.in(parent))
          .hasMessage(open.toRealPath() + " can be written by other users");
    }
    assertThat(below).isEmptyDirectory();
  }

  @Test
  void aFolderBelowAnotherUsersIsRefused() throws IOException {
    assumeTrue(Files.getAttribute(root, "unix:uid").equals(0), "only root can give a folder away");
    Path theirs = Files.setAttribute(folder("theirs", 01755), "unix:uid", 54321);
    Path below = folder("theirs/mine", 0700);
    assertThatThrownBy(() -> DriverFolder.in(below))
        .hasMessageStartingWith(theirs.toRealPath() + " belongs to ");
  }

  @Test
  void aLinkIsResolvedOnceSoThatChangingItLaterDoesNothing() throws IOException {
    Path mine = folder("mine", 0700);
    Path link = Files.createSymbolicLink(folder("open", 0777).resolve("link"), mine);
    try (DriverFolder made = DriverFolder.in(link)) {
      assertThat(made.path().getParent()).isEqualTo(mine.toRealPath());
    }
  }

  @Test
  void onlyThisUsersOldFoldersAreRemovedAndNoLinkIsFollowed() throws IOException {
    Path shared = folder("tmp", 01777);
    Path work = folder("work", 0700);
    Path notes = Files.createFile(work.resolve("notes"));
    Path old = folder("tmp/mipsbridge-serial-1", 0700);
    Files.createSymbolicLink(old.resolve("link"), work);
    Path open = folder("tmp/mipsbridge-serial-2", 0777);
    Path link = Files.createSymbolicLink(shared.resolve("mipsbridge-serial-3"), work);
    for (Path path : List.of(old, open, work)) {
      Files.setLastModifiedTime(path, FileTime.fromMillis(0));
    }
    DriverFolder.in(shared).close();
    assertThat(old).doesNotExist();
    assertThat(List.of(notes, open, link)).allMatch(Files::exists);
  }

  @Test
  void onWindowsAddingToAFolderAboveIsNoChangeButDeletingIs() {
    List<AclEntry> acl =
        List.of(
            allow("adds", AclEntryPermission.APPEND_DATA),
            allow("deletes", AclEntryPermission.DELETE_CHILD),
            allow("reads", AclEntryPermission.READ_DATA),
            allow("inherits", AclEntryPermission.DELETE, AclEntryFlag.INHERIT_ONLY));
    assertThat(PrivatePaths.writers(acl, true))
        .extracting(UserPrincipal::getName)
        .containsExactly("deletes");
    assertThat(PrivatePaths.writers(acl, false))
        .extracting(UserPrincipal::getName)
        .containsExactlyInAnyOrder("adds", "deletes");
  }

  private static AclEntry allow(String name, AclEntryPermission permission, AclEntryFlag... flags) {
    return AclEntry.newBuilder()
        .setType(AclEntryType.ALLOW)
        .setPrincipal(() -> name)
        .setPermissions(permission)
        .setFlags(flags)
        .build();
  }
}
