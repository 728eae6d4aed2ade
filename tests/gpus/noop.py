"""Mesa's Vulkan drivers for real GPUs, over kernels that do nothing (the package mesa-drm-shim).

Their features, limits, memory types and shader compilers are real. Nothing is drawn, a wait costs
nothing, and every read-back gives zeros."""
import platform
import subprocess
from pathlib import Path
from typing import NamedTuple

from tests.support import devices

MACHINES = {"amd64": "x86_64", "arm64": "aarch64"}


class Gpu(NamedTuple):
    architecture: str  # one for which Debian builds the driver and its kernel
    kernel: str
    driver: str
    renderer: str  # a part of the device's name
    variables: dict[str, str]
    own_fault: str | None = None  # a validation error that no program can avoid there

    @property
    def is_emulated(self) -> bool:
        return MACHINES[self.architecture] != platform.machine()

    @property
    def build(self) -> Path:
        return Path(f"{devices.BUILD}-{self.architecture}") if self.is_emulated else devices.BUILD

    @property
    def sysroot(self) -> Path:
        return (self.build / "sysroot").resolve() if self.is_emulated else Path("/")

    @property
    def libraries(self) -> Path:
        return self.sysroot / f"usr/lib/{MACHINES[self.architecture]}-linux-gnu"

    def command(self, *program: str | Path) -> list[str | Path]:
        """Runs a program of this GPU's architecture, with the GPU as its only device."""
        manifest = next(self.sysroot.glob(f"usr/share/vulkan/icd.d/{self.driver}_icd*.json"))
        settings = [f"VK_ICD_FILENAMES={manifest}", *map("=".join, self.variables.items())]
        preload = (f"LD_PRELOAD={self.build}/tests/gpus/libinstant-gpu.so:"
                   f"{self.libraries}/lib{self.kernel}_noop_drm_shim.so")
        if self.is_emulated:
            return ["env", *settings, *self.emulator(), "-E", preload, *program]
        return ["env", *settings, preload, *program]

    def on_vellum(self, *program: str | Path) -> list[str | Path]:
        return [*self.emulator(), self.build / "vellum-run", *self.command(*program)]

    def emulator(self) -> list[str | Path]:
        if not self.is_emulated:
            return []
        # qemu's default ARM processor authenticates pointers, which is very slow.
        processor = ["-cpu", "cortex-a72"] if self.architecture == "arm64" else []
        return [f"qemu-{MACHINES[self.architecture]}", *processor, "-L", self.sysroot]

    def workloads(self) -> list[str]:
        command = [*self.emulator(), self.workloads_program]
        return subprocess.check_output(command, text=True).split()

    @property
    def workloads_program(self) -> Path:
        return self.build / "tests/benchmark/workloads"


GPUS = {
    "radv": Gpu("amd64", "amdgpu", "radeon", "RADV NAVI21", {"AMDGPU_GPU_ID": "navi21"}),
    "radv-integrated": Gpu("amd64", "amdgpu", "radeon", "RADV RENOIR", {"AMDGPU_GPU_ID": "renoir"}),
    "nvk": Gpu("amd64", "nouveau", "nouveau", "NVK", {"NOUVEAU_CHIPSET": "174"}),
    "turnip": Gpu("arm64", "freedreno", "freedreno", "Adreno", {"FD_GPU_ID": "660"}),
    # Mesa 25.0 offers dynamic rendering there, but not an extension on which that depends.
    "panvk": Gpu("arm64", "panfrost", "panfrost", "Mali",
                 {"PAN_GPU_ID": "a867", "PAN_I_WANT_A_BROKEN_VULKAN_DRIVER": "1"},
                 own_fault="VUID-vkCreateDevice-ppEnabledExtensionNames-01387"),
}
