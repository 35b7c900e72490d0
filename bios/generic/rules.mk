$(eval $(call assemble,generic_bios,bios/generic/bios.asm,512,--8080))
$(eval $(call assemble,generic_boot,bios/generic/boot.asm,128,--8080 --origin 0 --equ start_with=1))
$(eval $(call assemble,generic_boot3,bios/generic/boot.asm,128,--8080 --origin 0 --equ start_with=2))
$(eval $(call assemble,generic_cpm3,bios/generic/cpm3/system.asm,10240,--8080 --origin 0xD800))

$(GEN)/generic_cpm3.c $(GEN)/generic_cpm3.h: $(wildcard bdos/*.* bdos/cpm3/*.* bios/generic/*.*)
