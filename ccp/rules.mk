$(eval $(call assemble,ccp,ccp/ccp.asm,2048,--8080))
$(eval $(call assemble,ccp3,ccp/cpm3/ccp.asm,4224,--8080 --origin 0x100))

$(GEN)/ccp3.c $(GEN)/ccp3.h: $(GUEST)/loader3.map ccp/common.inc
$(GUEST)/loader3.map: tools/prl.py ccp/common.inc $(wildcard ccp/cpm3/*.*)
	@$(PYTHON) tools/prl.py --bit-map ccp/cpm3/loader_alone.asm $@
