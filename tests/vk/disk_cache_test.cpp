#include "support/catch.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>

extern "C" {
#include "base/disk_cache.h"
}

namespace
{

namespace fs = std::filesystem;

/* Points XDG_CACHE_HOME at a folder that does not exist yet. */
struct Cache {
    fs::path root, folder;
    std::string outer;

    Cache() : outer(getenv("XDG_CACHE_HOME") ? getenv("XDG_CACHE_HOME") : "")
    {
        std::string name = fs::temp_directory_path() / "vellum-cache-XXXXXX";
        REQUIRE(mkdtemp(name.data()));
        root = name;
        folder = root / "home/vellum";
        setenv("XDG_CACHE_HOME", folder.parent_path().c_str(), 1);
    }
    ~Cache()
    {
        setenv("XDG_CACHE_HOME", outer.c_str(), 1);
        fs::remove_all(root);
    }
};

void store(const std::string &key, const std::string &blob)
{
    disk_cache_store(key.data(), key.size(), blob.data(), blob.size());
}

std::string load(const std::string &key)
{
    size_t size = 0;
    void *blob = disk_cache_load(key.data(), key.size(), &size);
    std::string text = blob ? std::string(static_cast<char *>(blob), size) : "(missing)";
    free(blob);
    return text;
}

} // namespace

TEST_CASE("the disk cache returns the latest blob of a key", "[base]")
{
    Cache cache;
    CHECK(load("key") == "(missing)");
    store("key", "old");
    store("key", "new");
    store("other", "");
    CHECK(load("key") == "new");
    CHECK(load("other") == "");
    CHECK(std::distance(fs::directory_iterator(cache.folder), {}) == 2);
}

TEST_CASE("a damaged cache file is a miss", "[base]")
{
    Cache cache;
    store("key", "some contents");
    const fs::path file = *fs::directory_iterator(cache.folder);
    const int size = int(fs::file_size(file));
    for (int at = 0; at < size; at++) {
        store("key", "some contents");
        std::fstream stream(file);
        const int byte = stream.seekg(at).get();
        stream.seekp(at).put(char(byte ^ 1)).flush();
        CHECK(load("key") == "(missing)");
        fs::resize_file(file, at);
        CHECK(load("key") == "(missing)");
    }
}

TEST_CASE("a cache that cannot be written only misses", "[base]")
{
    Cache cache;
    std::ofstream(cache.root / "home") << "a file where a folder should be";
    store("key", "blob");
    CHECK(load("key") == "(missing)");
}

TEST_CASE("the disk cache stays within its size, and leaves other files alone", "[base]")
{
    Cache cache;
    store("first", "blob");
    std::ofstream(cache.folder / "notes.txt") << "not ours";
    for (int i = 0; i < 40; i++)
        store(std::to_string(i), std::string(2 << 20, char(i)));
    uintmax_t total = 0;
    for (const auto &entry : fs::directory_iterator(cache.folder))
        total += entry.file_size();
    CHECK(total <= DISK_CACHE_MAX_TOTAL);
    CHECK(fs::exists(cache.folder / "notes.txt"));
}
